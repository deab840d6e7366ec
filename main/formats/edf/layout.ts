/** The width in bytes of each field of the header's first part, in file order. */
export const FILE_FIELDS = {
  version: 8,
  patient: 80,
  recording: 80,
  date: 8,
  time: 8,
  headerBytes: 8,
  variant: 44,
  recordCount: 8,
  recordS: 8,
  signalCount: 4,
};

/** Each of these is stored for all signals before the next begins. */
export const SIGNAL_FIELDS = {
  label: 16,
  transducer: 80,
  unit: 8,
  physicalMin: 8,
  physicalMax: 8,
  digitalMin: 8,
  digitalMax: 8,
  filters: 80,
  perRecord: 8,
  reserved: 32,
};

export type FileFields = Record<keyof typeof FILE_FIELDS, string>;
export type SignalFields = Record<keyof typeof SIGNAL_FIELDS, string>;

/** Of the first part, and of each signal. */
export const PART_BYTES = 256;

/** What ends a time, a text and a whole entry in an annotation signal. */
export const [BEFORE_DURATION, AFTER_TEXT, AFTER_ENTRY] = ['\x15', '\x14', '\0'];

/** What exports say in free fields, because EDF+ has no place for it. */
export const OWN_WORDS = {
  missingSamples: 'ECG electrode; the digital minimum means no sample',
  synthetic: 'Synthetic',
  noClock: 'No_clock',
  end: 'Recording ends',
};
