// The reader parses line by line, through a cache. Langium's own parser and linker, given the whole file, must agree.
import { readdirSync, readFileSync } from 'node:fs';
import { AstUtils, isAstNode, isReference, URI } from 'langium';
import { expect, test } from 'vitest';
import { readDocument } from '#language';
import { FileParser } from '../../language/reading/source-file';
import { createGcsServices } from '../../language/services';
import { BUILT_IN_TEXT } from '../../language/shapes/generated/built-in';
import { spelling } from '../../language/syntax/lexer';
import { withBody } from '../../language/syntax/source-statement';

const services = createGcsServices();
const paths = ['test/cases', 'examples', 'syntaxes'].flatMap((folder) =>
  readdirSync(folder, { recursive: true }).flatMap((path) => (path.endsWith('.gcs') ? `${folder}/${path}` : [])),
);

/** A tree as plain data, with the column at which each node starts. */
function plain(value, property) {
  if (Array.isArray(value)) return value.map((each) => plain(each, property));
  if (isReference(value)) return value.$refText;
  if (!isAstNode(value))
    return typeof value === 'string' && !['name', 'text'].includes(property) ? spelling(value) : value;
  const properties = Object.entries(value).filter(([key]) => !/^(\$|start$|end$)/.test(key));
  const column = value.start ?? value.$cstNode.range.start.character;
  return { type: value.$type, column, ...Object.fromEntries(properties.map(([key, each]) => [key, plain(each, key)])) };
}

function expectSameParse(text) {
  const parser = new FileParser();
  const file = parser.parse(text, () => {});
  const faulty = new Set(file.statements.flatMap(withBody).flatMap((each) => (each.fault ? file.lineOf(each) : [])));
  expect(services.parser.LangiumParser.parse(text).parserErrors.length > 0).toBe(faulty.size > 0);

  const sound = file.lines.map((line, index) => (faulty.has(index) ? '' : line)).join('\n');
  const { value, parserErrors, lexerErrors } = services.parser.LangiumParser.parse(sound);
  expect([...parserErrors, ...lexerErrors]).toEqual([]);
  const statements = file.statements.filter(({ fault }) => !fault);
  expect(plain(statements.map(({ node }) => node))).toEqual(plain(value.statements));
  expect(statements.map((each) => file.lineOf(each))).toEqual(
    value.statements.map(({ $cstNode }) => $cstNode.range.start.line),
  );
}

test.each(paths)('%s', (path) => expectSameParse(readFileSync(path, 'utf8')));

test.each([
  'for i from 1 to 2 { for j from i to 3 {\n point P[i, j] } ;\n w[i]: x(P[i][3]) ≥ −1 }',
  'shape s { point A }\ns t\n/* a\n  comment */ point B /* and one */, C\n;\n',
  'param expect = 1\nexpect - 1 = x(A)\nexpect -x(A) <= 1\nuse "a.gcs"\nt.A near (1, 2), (3, 4)',
])('%s', expectSameParse);

test('Langium recovers at the end of a half-typed line', () => {
  const { statements } = services.parser.LangiumParser.parse('point A near (1,\nfix(\npoint B\nx(B) = 1').value;
  expect(statements.slice(-2).map(({ $type }) => $type)).toEqual(['Declaration', 'Claim']);
});

test("Langium's document builder links every name, also across files", async () => {
  const { LangiumDocuments, LangiumDocumentFactory, DocumentBuilder } = services.shared.workspace;
  const documents = ['gable', 'uses-gable', 'motor-plate', 'bracket', 'said-once', 'warren-truss'].map((name) =>
    LangiumDocumentFactory.fromString(
      readFileSync(`test/cases/shapes/${name}.gcs`, 'utf8'),
      URI.parse(`file:///${name}.gcs`),
    ),
  );
  for (const document of documents) LangiumDocuments.addDocument(document);
  await DocumentBuilder.build(documents);
  const references = documents.flatMap((document) => document.references);
  expect(references.filter(({ ref }) => !ref).map(({ $refText }) => $refText)).toEqual([]);
  const up = documents[1].references.find(({ $refText }) => $refText === 'up');
  expect(AstUtils.getDocument(up.ref)).toBe(documents[0]);
});

test('the built-in shapes are those of their file, which is sound', () => {
  expect(BUILT_IN_TEXT).toBe(readFileSync('syntaxes/built-in.gcs', 'utf8'));
  expect(readDocument(BUILT_IN_TEXT)).toMatchObject({ problems: [], ambiguities: [] });
});
