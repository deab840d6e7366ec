export const FIRST_TABLES = `
-- One narrow row a case, so that the list never reads bulky data.
CREATE TABLE cases (
  id TEXT PRIMARY KEY,
  name TEXT NOT NULL,
  patient_name TEXT NOT NULL,
  patient_id TEXT NOT NULL,
  birth_date TEXT NOT NULL,
  sex TEXT NOT NULL,
  patient_key TEXT NOT NULL,
  indication TEXT NOT NULL,
  medication TEXT NOT NULL,
  start_date TEXT,
  start_seconds_of_day REAL,
  duration_s REAL NOT NULL,
  has_signal INTEGER NOT NULL,
  synthetic INTEGER NOT NULL,
  status TEXT NOT NULL CHECK (status IN ('new', 'inReview', 'signed')),
  af_burden_percent REAL,
  main_findings TEXT NOT NULL,
  search_text TEXT NOT NULL,
  revision INTEGER NOT NULL,
  imported_at TEXT NOT NULL,
  opened_at TEXT,
  deleted_at TEXT
) STRICT;
CREATE INDEX cases_by_patient ON cases (patient_key, deleted_at);

CREATE TABLE recordings (
  case_id TEXT PRIMARY KEY REFERENCES cases ON DELETE CASCADE,
  source_name TEXT NOT NULL,
  source_path TEXT,
  source_sha256 TEXT NOT NULL,
  read_options TEXT NOT NULL,
  packed BLOB NOT NULL
) STRICT;
CREATE INDEX recordings_by_source ON recordings (source_sha256);

CREATE TABLE analyses (
  case_id TEXT NOT NULL REFERENCES cases ON DELETE CASCADE,
  number INTEGER NOT NULL,
  packed BLOB NOT NULL,
  PRIMARY KEY (case_id, number)
) STRICT;

CREATE TABLE log (
  case_id TEXT NOT NULL REFERENCES cases ON DELETE CASCADE,
  position INTEGER NOT NULL,
  entry TEXT NOT NULL,
  PRIMARY KEY (case_id, position)
) STRICT;

CREATE TABLE drafts (
  case_id TEXT PRIMARY KEY REFERENCES cases ON DELETE CASCADE,
  draft TEXT NOT NULL
) STRICT;

CREATE TABLE signed_reports (
  case_id TEXT NOT NULL REFERENCES cases ON DELETE CASCADE,
  version INTEGER NOT NULL,
  signed_by TEXT NOT NULL,
  signed_at TEXT NOT NULL,
  sha256 TEXT NOT NULL,
  pdf BLOB NOT NULL,
  PRIMARY KEY (case_id, version)
) STRICT;

CREATE TRIGGER analyses_never_change BEFORE UPDATE ON analyses
  BEGIN SELECT RAISE(ABORT, 'An analysis never changes'); END;
CREATE TRIGGER log_never_changes BEFORE UPDATE ON log
  BEGIN SELECT RAISE(ABORT, 'The log never changes'); END;
CREATE TRIGGER signed_reports_never_change BEFORE UPDATE ON signed_reports
  BEGIN SELECT RAISE(ABORT, 'A signed report never changes'); END;

-- Derived, and computed again when the case or the program has changed.
CREATE TABLE cohort (
  case_id TEXT PRIMARY KEY REFERENCES cases ON DELETE CASCADE,
  revision INTEGER NOT NULL,
  program_version TEXT NOT NULL,
  entry TEXT NOT NULL
) STRICT;

-- Work that was begun. A row that outlives its process is taken up by the next.
CREATE TABLE pending_tasks (
  id TEXT PRIMARY KEY,
  owner TEXT NOT NULL,
  attempts INTEGER NOT NULL,
  task TEXT NOT NULL
) STRICT;

-- Cases that are gone, and whose signal files are still to be removed.
CREATE TABLE discarded_signals (case_id TEXT PRIMARY KEY) STRICT;

CREATE TABLE preferences (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;
`;
