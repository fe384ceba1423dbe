/** The stem itself if it is free, and else the stem with the first number from 2 that makes it so. */
export function freeName(stem: string, isTaken: (name: string) => boolean): string {
  let name = stem;
  for (let number = 2; isTaken(name); number++) name = stem + number;
  return name;
}
