import { assembly, drive, type Sweep } from '#core';
import { formatValue, termText } from '#report';
import { mostPoses, posesOf } from './poses';
import { defineQuestion } from './question';

/** Nobody picks from a longer list. */
const MOST_FREEDOMS = 50;

export const freedoms = defineQuestion(
  'freedoms',
  ({ study, checkpoint }) =>
    assembly(study, { checkpoint })
      .reference.slice(0, MOST_FREEDOMS)
      .map(({ measure }) => termText(measure)),
  { background: true },
);

export const travel = defineQuestion(
  'travel',
  ({ document, study, analysis: { entities }, checkpoint }, { freedom }) => {
    const sweep = drive(study, freedom, { checkpoint });
    if (!sweep) return null;
    const { frames, start, closed } = sweep;
    const stride = Math.ceil(frames.length / mostPoses(entities));
    const kept = frames.filter((_, index) => (index - start) % stride === 0);
    const kind = assembly(study, { checkpoint }).reference[freedom].yields;
    return {
      poses: posesOf(
        entities,
        kept.map(({ shapes }) => shapes),
      ),
      readings: valuesOf(kept, kind === 'angle' && closed).map((value) => formatValue({ value, kind }, document.unit)),
      start: kept.indexOf(frames[start]),
      closed,
    };
  },
  { background: true },
);

/** Rounded to about a thousandth of their range. A crank's angle starts again after each turn. */
function valuesOf(frames: Sweep['frames'], goesRound: boolean): number[] {
  const range = Math.abs(frames.at(-1)!.value - frames[0].value) || 1;
  const step = 10 ** (Math.floor(Math.log10(range)) - 2);
  return frames.map(({ value }) => Math.round((goesRound ? (value + 360) % 360 : value) / step) * step);
}
