/** By name, which ends with the unit. */
export type Figures = Record<string, number>;

export function printFigures(figures: Figures): void {
  for (const [name, value] of Object.entries(figures))
    console.log(`  ${name.padEnd(62)}${value.toFixed(value < 10 ? 2 : 0).padStart(8)}`);
}
