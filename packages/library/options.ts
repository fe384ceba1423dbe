// What the library's calls take. Everything here is public and must be kept.

export interface AnalyzeOptions {
  /** Other values for parameters: numbers, or expressions such as `'3/4 in'`. */
  set?: Readonly<Record<string, number | string>>;
  /** Gives the text of a file that is named by `use`, by its path from the sketch's folder, or nothing if there is none. */
  readFile?: (path: string) => string | undefined;
  /** Asked often during long work. When it says true, the call ends by throwing `Cancelled`. */
  cancelled?: () => boolean;
}

/** What a completion is to reach, and with what. */
export interface Aim {
  /** Also hold the sketch in place. Otherwise it is made rigid. */
  fixed?: boolean;
  /** Add just the relations that the drawing shows, or just dimensions. */
  only?: 'relations' | 'dimensions';
  /** Allow round values and right angles that move the drawing a little. */
  tidy?: boolean;
}

export interface Search {
  /** The most solutions to list. 10,000 unless given. */
  limit?: number;
  /** Searches on for a proof where a trace test finds no other solution, for up to about a minute. */
  prove?: boolean;
  /** Called often. `done` goes from 0 to 1. In a hard block only the number of `paths` grows. */
  progress?: (progress: { found: number; done: number; paths: number }) => void;
}

export interface Look {
  /** SVG unless given. */
  format?: 'svg' | 'dxf';
  theme?: 'light' | 'dark' | 'high-contrast' | 'high-contrast-light';
  title?: string;
  /** The outline alone, at true size. */
  cut?: boolean;
}

export interface Fineness {
  /** How far a contour's `points` may stray from its arcs, in the sketch's unit. Without it there is one every 2°. */
  tolerance?: number;
}
