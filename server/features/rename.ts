import { isName, isPi, type Occurrence, tokenize } from '#language';
import { applyEdits } from '#report';
import { type FileEdits, workspaceEdit } from '../edit-command';
import { failed } from '../errors';
import type { Feature } from '../feature';
import { type Namesakes, namesakesOf } from './navigation';

/** Why a name would come to mean something else in a file, if it would. */
function objectionIn({ uri, document, occurrences }: Namesakes, newName: string, here: string): string | undefined {
  const [{ key, isShape }] = occurrences;
  const where = (line: number): string =>
    `on line ${line + 1}${uri === here ? '' : ` of ${decodeURIComponent(uri.split('/').at(-1)!)}`}`;
  const scopeOf = (each: string): string => each.split('#').slice(0, 2).join('#');
  const lines = new Set(occurrences.map(({ range }) => range.start.line));
  // Two shapes may each have a member of one name. Anywhere else, one would hide the other or be taken for it.
  const clashes = (other: Occurrence): boolean => {
    // A shape stands for the member that has its name.
    if (isShape) return other.isShape || other.key === `${key}#${newName}`;
    if (other.isShape || other.isBuiltIn) return false;
    const isOutermost = (each: string): boolean => scopeOf(each).endsWith('#');
    const inShape = document.shapes().some(({ definition }) => {
      const holds = (line: number): boolean =>
        !!definition && definition.whole.start.line <= line && line <= definition.whole.end.line;
      return holds(other.range.start.line) && [...lines].some(holds);
    });
    return scopeOf(other.key) === scopeOf(key) || (inShape && (isOutermost(key) || isOutermost(other.key)));
  };
  const taken = document.occurrencesOf(newName).find(clashes);
  if (taken) return `\`${newName}\` is already used ${where(taken.range.start.line)}.`;

  // Built-in words are not among the occurrences, so the text is searched for one that the new name would shadow.
  const hides = isShape
    ? (word: string): boolean => word.toLowerCase() === newName.toLowerCase()
    : isPi(newName)
      ? (word: string): boolean => word === newName
      : undefined;
  const hidden =
    hides &&
    document.lines.findIndex((text) =>
      tokenize(text)
        .slice(0, isShape ? 2 : undefined)
        .some(
          (token, at, all) =>
            token.type === 'name' &&
            hides(token.text) &&
            (!isShape || all[at + 1]?.type === 'name' || all[0].keyword === 'construction'),
        ),
    );
  return hidden !== undefined && hidden >= 0
    ? `\`${newName}\` means something else ${where(hidden)}, which would change.`
    : undefined;
}

/** A member that has its shape's name is what an instance stands for, so the two must be renamed together. */
function partnerOf({ document, occurrences }: Namesakes): Occurrence | undefined {
  const [{ name, key, isShape }] = occurrences;
  const wanted = isShape
    ? `${key}#${name}`
    : key.endsWith(`#${name}#${name}`)
      ? key.slice(0, -name.length - 1)
      : undefined;
  return document.occurrencesOf(name).find((each) => each.key === wanted);
}

export const rename: Feature = {
  capabilities: ({ preparesRename }) => ({ renameProvider: preparesRename ? { prepareProvider: true } : true }),
  register({ connection, sketches, client }) {
    connection.onPrepareRename(async ({ textDocument, position }) => {
      const occurrence = (await sketches.read(textDocument.uri)).occurrenceAt(position);
      if (occurrence?.isBuiltIn) throw failed(`\`${occurrence.name}\` is built in.`);
      return occurrence?.range;
    });
    connection.onRenameRequest(async ({ textDocument: { uri }, position, newName }) => {
      const occurrence = (await sketches.read(uri)).occurrenceAt(position);
      if (!occurrence || occurrence.name === newName) return null;
      if (occurrence.isBuiltIn) throw failed(`\`${occurrence.name}\` is built in.`);
      if (!isName(newName))
        throw failed("A name starts with a letter or _, and goes on with letters, digits, _ and '.");

      const files = await namesakesOf(occurrence, uri, sketches);
      const partner = files.map(partnerOf).find((each) => each !== undefined);
      if (partner) files.push(...(await namesakesOf(partner, uri, sketches)));
      const changes = new Map<string, FileEdits>();
      for (const file of files) {
        const objection = objectionIn(file, newName, uri);
        if (objection) throw failed(objection);
        const { uri: address, version, occurrences } = file;
        const edits = [
          ...(changes.get(address)?.edits ?? []),
          ...occurrences.map(({ range }) => ({ range, newText: newName })),
        ];
        changes.set(address, { uri: address, version, edits });
      }
      // Two names change the meaning: a shape's own for its member, and one like `m`, which makes `20m` ambiguous.
      const [{ document }] = files;
      if (!occurrence.isShape && occurrence.key.endsWith(`#${newName}#${occurrence.name}`)) {
        throw failed(`A shape stands for the member that has its name, which \`${occurrence.name}\` would become.`);
      }
      const after = document.reread(applyEdits(document.text, changes.get(files[0].uri)!.edits));
      const doubt =
        after.ambiguities.length > document.ambiguities.length &&
        after.ambiguities.find(
          ({ range }) => !document.ambiguities.some((each) => each.range.start.line === range.start.line),
        );
      if (doubt) throw failed(`With that name, line ${doubt.range.start.line + 1} would have two readings.`);
      return workspaceEdit(client, ...changes.values());
    });
  },
};
