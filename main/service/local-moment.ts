const MINUTE_MS = 60_000;

/** Now, as the clinic's clock shows it, in ISO 8601 with the offset: `2024-03-01T14:05:09+01:00`. */
export function localMoment(now = new Date()): string {
  const offsetMinutes = -now.getTimezoneOffset();
  const clock = new Date(now.getTime() + offsetMinutes * MINUTE_MS).toISOString().slice(0, 19);
  const offset = new Date(Math.abs(offsetMinutes) * MINUTE_MS).toISOString().slice(11, 16);
  return `${clock}${offsetMinutes < 0 ? '-' : '+'}${offset}`;
}
