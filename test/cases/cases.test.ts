// Holds every sketch in these folders to its marks, which README.md lists.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { allSolutions, complete, Engine, plan } from '#core';
import { readDocument } from '#language';
import { applyEdits, diagnose, SketchRanges, toRangeReport, toReport } from '#report';
import { insertAddition } from '#report/suggestion';
import { filesAround } from '../../packages/cli/used-files';

function open(document) {
  const study = new Engine().study(document.sketch);
  return { document, study, report: toReport(document, study.analysis, diagnose(document, study.analysis)) };
}

function marksOf(text) {
  return text.split('\n').flatMap((row, index) =>
    (row.split('//~')[1]?.split(';') ?? []).map((mark) => {
      const [word, ...args] = mark.trim().split(/\s+/);
      return { line: index + 1, word, args };
    }),
  );
}

/** Marks give three decimals, or five digits. */
const about = (text) => expect.closeTo(Number(text), -Math.log10(2e-3 * Math.max(1, Math.abs(Number(text)) / 100)));
const named = ({ entities }, name) => entities.find((each) => each.name === name);
const distance = (a, b) => Math.hypot(...a.map((value, axis) => value - b[axis]));
const onLine = (items, line) => items.find((each) => each.line === line);

function pointParts(report) {
  const pointsOf = (part) => part.filter((name) => named(report, name).kind === 'point').sort();
  return report.parts.map(pointsOf).filter((part) => part.length > 1);
}

/** The sketch with its completion written into it, and read again. */
function checkCompletion({ document, study, report }, aim) {
  const completion = complete(study, { aim, isTaken: (name) => document.symbol(name) !== undefined });
  const completed = open(document.reread(applyEdits(document.text, insertAddition(document, completion))));
  const after = completed.report;
  expect(after).toMatchObject({ solved: true, dof: { [aim === 'fixed' ? 'total' : 'internal']: 0 } });
  const findings = ({ diagnostics }, ...ignored) =>
    diagnostics.flatMap(({ line, code }) =>
      ['under-constrained', 'expectation', ...ignored].includes(code) ? [] : { line, code },
    );
  // The added values may lead the drawing to the new figure, so a flip can go or change its line, but none may come.
  expect(findings(after, 'flipped')).toEqual(findings(report, 'flipped'));
  expect(findings(after).length).toBeLessThanOrEqual(findings(report).length);

  const points = report.entities.filter(({ kind }) => kind === 'point');
  const size = Math.max(1, ...points.map(({ at }) => distance(at, points[0].at)));
  expect(points.filter(({ name, at }) => distance(at, named(after, name).at) > size / 200)).toEqual([]);
  return completed;
}

const CHECKS = {
  status: ({ report }, [status]) => expect(report.status).toBe(status),
  dof: ({ report }, [total, internal]) => expect(report.dof).toMatchObject({ total: +total, internal: +internal }),
  certainty: ({ report }, [certainty]) => expect(report.certainty).toBe(certainty),
  parts: ({ report }, [amount]) => expect(pointParts(report)).toHaveLength(+amount),
  part: ({ report }, names) => expect(pointParts(report)).toContainEqual(names.toSorted()),
  moves: ({ report }, [name, dof]) => expect(named(report, name)).toMatchObject({ name, dof: +dof }),
  at: ({ report }, [name, ...at]) => expect(named(report, name)).toMatchObject({ name, at: at.map(about) }),
  redundant: ({ report }, [equations, , of], line) =>
    expect(onLine(report.dependent, line)).toMatchObject(of ? { line, equations: +equations, of: +of } : { line }),
  conflict: ({ report }, [forced], line) =>
    expect(onLine(report.dependent, line)).toMatchObject(forced ? { line, forced: about(forced) } : { line }),
  measures: ({ report }, [value], line) =>
    expect(onLine(report.measurements, line)).toMatchObject(
      value === 'free' ? { line, determined: false } : { line, determined: true, value: about(value) },
    ),
  completes: (sketch, block) => {
    const rigid = checkCompletion(sketch, 'rigid');
    checkCompletion(sketch, 'fixed');
    if (block.length > 0) CHECKS.block(rigid, block);
  },
  solutions: ({ study }, [amount]) =>
    expect(allSolutions(study)).toMatchObject({ solutions: { length: +amount }, complete: true }),
  finds: ({ study }, [amount]) =>
    expect(allSolutions(study)).toMatchObject({ solutions: { length: +amount }, evidence: expect.any(String) }),
  range: ({ document, study }, ends, line) => {
    const [from, to] = ends.map((end) => (end === 'none' ? null : about(end)));
    const ranges = new SketchRanges(document, study).all().map((range) => toRangeReport(document, range));
    expect(onLine(ranges, line)).toMatchObject({ line, from, to });
  },
  flagged: ({ report }) =>
    expect(report.diagnostics.filter(({ code }) => ['flipped', 'conflict', 'no-solution'].includes(code))).not.toEqual(
      [],
    ),
  block: ({ study }, [most]) => expect(plan(study).largestBlock).toBeLessThanOrEqual(+most),
};

/** These are held against all of a sketch's findings at once, so that one without a mark fails too. */
const FINDINGS = ['redundant', 'conflict', 'singular', 'error', 'warning'];

function checkFindings({ report }, marks) {
  const wanted = marks
    .filter(({ word }) => FINDINGS.includes(word))
    .map(({ line, word, args }) => ({ line, code: word === 'error' || word === 'warning' ? args[0] : word }));
  const found = report.diagnostics.filter(({ severity }) => severity !== 'info');
  const asSet = (findings) => new Set(findings.map(({ line, code }) => `${line}: ${code}`));
  expect(asSet(found)).toEqual(asSet(wanted));
  expect(report.solved).toBe(!wanted.some(({ code }) => code === 'no-solution'));

  const causes = marks.filter(({ word }) => word === 'cause').map(({ line }) => line);
  if (causes.length > 0) expect(report.dependent[0].because).toEqual(causes);
}

const files = readdirSync(import.meta.dirname, { recursive: true }).filter((path) => path.endsWith('.gcs'));

test.each(files.sort())('%s', (path) => {
  const text = readFileSync(join(import.meta.dirname, path), 'utf8');
  const [sketch, marks] = [
    open(readDocument(text, { files: filesAround(join(import.meta.dirname, path)) })),
    marksOf(text),
  ];
  expect(marks).not.toEqual([]);
  if (!marks.some(({ word }) => word === 'flagged')) checkFindings(sketch, marks);
  for (const { line, word, args } of marks) {
    expect([...Object.keys(CHECKS), ...FINDINGS, 'cause']).toContain(word);
    CHECKS[word]?.(sketch, args, line);
  }
});
