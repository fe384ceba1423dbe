import type { ToolUse } from '../page/actions';
import type { ToolPreview, ToolState } from './tool-preview';
import { arc, circle, fillet } from './round';
import { line, point, rectangle, slot } from './straight';

export interface Tool {
  readonly name: ToolUse['tool'];
  readonly title: string;
  /** A capital stands for the letter with Shift. */
  readonly key: string;
  /** What to do for each click. */
  readonly prompts: readonly string[];
  readonly draft: (progress: ToolState) => ToolPreview;
}

const SIZES = 'or type the width, Tab, the height and Enter.';

export const TOOLS: readonly Tool[] = [
  { name: 'point', title: 'Point', key: 'p', draft: point, prompts: ['Click a place, or type x, Tab, y and Enter.'] },
  {
    name: 'line',
    title: 'Line',
    key: 'l',
    draft: line,
    prompts: ['Click the start.', 'Click the next point, or type a length and Enter. Esc ends the chain.'],
  },
  {
    name: 'rectangle',
    title: 'Rectangle',
    key: 'r',
    draft: (progress) => rectangle(progress, 'rectangle'),
    prompts: ['Click a corner.', `Click the opposite corner, ${SIZES}`],
  },
  {
    name: 'centred',
    title: 'Centred rectangle',
    key: 'R',
    draft: (progress) => rectangle(progress, 'centred'),
    prompts: ['Click the centre.', `Click a corner, ${SIZES}`],
  },
  {
    name: 'circle',
    title: 'Circle',
    key: 'c',
    draft: circle,
    prompts: ['Click the centre.', 'Click the rim, or type the diameter and Enter.'],
  },
  {
    name: 'arc',
    title: 'Arc',
    key: 'a',
    draft: arc,
    prompts: ['Click one end.', 'Click the other end.', 'Click a place on the arc, or type the radius and Enter.'],
  },
  {
    name: 'slot',
    title: 'Slot',
    key: 's',
    draft: slot,
    prompts: [
      'Click the centre of one end.',
      'Click that of the other, or type the length and Enter.',
      'Click a side, or type the width and Enter.',
    ],
  },
  {
    name: 'fillet',
    title: 'Fillet',
    key: 'f',
    draft: fillet,
    prompts: [
      'Click a corner, or an edge of a shape for all its corners.',
      'Click to set the radius, or type it and Enter.',
    ],
  },
];
