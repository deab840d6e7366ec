import type { Database } from 'better-sqlite3';

/** What every group of tables needs from the connection. Values always go in as parameters. */
export class Store {
  constructor(protected readonly database: Database) {}

  protected run(sql: string, ...values: unknown[]): void {
    this.database.prepare(sql).run(...values);
  }

  protected row<Row>(sql: string, ...values: unknown[]): Row | undefined {
    return this.database.prepare<unknown[], Row>(sql).get(...values);
  }

  protected rows<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.database.prepare<unknown[], Row>(sql).all(...values);
  }

  /** The first column of each row. */
  protected column<Value>(sql: string, ...values: unknown[]): Value[] {
    return this.database
      .prepare<unknown[], Value>(sql)
      .pluck()
      .all(...values);
  }
}
