// Onshape stores a dimension only as its author typed it: "(31/64) in", "5.0*millimeter", "#w / 2".
import { type Expression, parameter, readExpression } from '../model/expression';

/** A variable may be assigned again, so each keeps those before it. */
export interface Variable {
  readonly name: string;
  readonly text: string;
  readonly previous?: Variable;
}

const NAME = /#?[\p{L}_][\p{L}\d_]*/u;
/** How deeply variables may be defined by other variables. */
const DEEPEST = 40;

/** Whether there is no more to it than a number and a unit. */
export const isPlain = (text: string): boolean => /^[-+]?[\d.]+(e[-+]?\d+)?\s*(\*\s*)?[a-z°]*$/i.test(text);

/** Reads the formulas of one sketch, whose unit has so many millimetres. `latest` is the last variable above it. */
export function formulaReader(
  latest: Variable | undefined,
  millimetres: number,
): (text: string) => Expression | undefined {
  const parameters = new Map<Variable, Expression | undefined>();
  const read = (text: string, visible: Variable | undefined, depth: number): Expression | undefined =>
    readExpression(text, {
      name: NAME,
      hasTightUnits: false,
      millimetres,
      resolve(name) {
        let variable = visible;
        while (variable && `#${variable.name}` !== name) variable = variable.previous;
        if (variable && !parameters.has(variable) && depth < DEEPEST) {
          const value = read(variable.text, variable.previous, depth + 1);
          parameters.set(variable, value && parameter(variable.name, value));
        }
        return variable && parameters.get(variable);
      },
    });
  return (text) => read(text, latest, 0);
}
