import type { Analysis, EntityState } from '#core';
import { count, type EntityStatement, quoted, type SketchDocument } from '#language';
import type { Diagnostic } from '../diagnostic';
import { looseEntities } from '../summary';

const MOST = 100;

export function looseDiagnostics(document: SketchDocument, analysis: Analysis): Diagnostic[] {
  if (document.expectations.some(({ status }) => status === 'flexible')) return [];
  const loose = looseEntities(analysis);
  let place = 0;
  return loose.slice(0, MOST).map((entity, index) => {
    const { id } = document.sketch.entities[(place = analysis.entities.indexOf(entity, place))];
    const others = index === MOST - 1 && loose.length > MOST ? ` So can ${count(loose.length - MOST, 'other')}.` : '';
    return {
      code: 'under-constrained',
      severity: 'info',
      message: `${quoted(entity.name)} can still move${manner(entity, analysis)}.${others}`,
      range: (document.statement(id) as EntityStatement).name,
      related: [],
      id,
    };
  });
}

/** An entity's freedoms include those of the whole sketch, so they are counted only if the sketch is held in place. */
function manner({ dof }: EntityState, analysis: Analysis): string {
  return analysis.dof.placement === 0 ? ` in ${count(dof, 'way')}` : ' against the rest of the sketch';
}
