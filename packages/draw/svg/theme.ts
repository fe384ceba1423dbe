import { PART_COLOURS, type Tone } from '../scene/scene';

export type Theme = Readonly<Record<Exclude<Tone, number>, string>> & {
  readonly paper: string;
  /** No reds or ambers: those mean a fault. */
  readonly parts: readonly string[];
  readonly tintOpacity: number;
};

const light: Theme = {
  paper: '#ffffff',
  ink: '#1f2933',
  note: '#46525f',
  faint: '#6a7480',
  motion: '#2f7a8e',
  trace: '#a23bb8',
  ghost: '#5f6fa8',
  focus: '#2f8cff',
  warning: '#b85c00',
  error: '#cf222e',
  parts: ['#1769c2', '#0b8567', '#7d4bd1', '#64800f', '#08809c', '#85644a', '#4b4fc4', '#a04a9c'],
  tintOpacity: 0.09,
};

const dark: Theme = {
  paper: '#1f1f1f',
  ink: '#e6eaef',
  note: '#b6c0cc',
  faint: '#8f99a5',
  motion: '#74bfd0',
  trace: '#dd93f0',
  ghost: '#9aa8dc',
  focus: '#6cb6ff',
  warning: '#e8b339',
  error: '#ff7b72',
  parts: ['#5aa9fa', '#3fcca4', '#b899fb', '#a9c94f', '#4cc7e2', '#c9a688', '#9a9dff', '#dc9ad8'],
  tintOpacity: 0.12,
};

export const themes = {
  light,
  dark,
  'high-contrast': {
    ...dark,
    paper: '#000000',
    ink: '#ffffff',
    note: '#ffffff',
    faint: '#d0d0d0',
    motion: '#9fe3f2',
    trace: '#eeb0ff',
    ghost: '#c3cdf5',
    warning: '#ffd23f',
    error: '#ff9a93',
    parts: ['#7cc0ff', '#4ff0c0', '#d0b8ff', '#c8ec5e', '#66e6ff', '#e6c5a8', '#b8baff', '#f0b8ec'],
  },
  'high-contrast-light': {
    ...light,
    ink: '#000000',
    note: '#000000',
    faint: '#3d3d3d',
    motion: '#155566',
    trace: '#741a88',
    ghost: '#35448a',
    warning: '#754400',
    error: '#a40e19',
    parts: ['#0a4a94', '#005c45', '#5728a8', '#425800', '#00586e', '#5e4028', '#2f339e', '#742870'],
  },
} satisfies Record<string, Theme>;

export type ThemeName = keyof typeof themes;

export function colourOf(tone: Tone, theme: Theme): string {
  return typeof tone === 'number' ? theme.parts[tone % PART_COLOURS] : theme[tone];
}
