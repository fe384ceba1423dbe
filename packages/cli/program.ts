// Every command and flag. A command's code is loaded only when it runs.
import { Command, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import type { ExitStatus } from './exit';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- commander hands each action its own arguments.
type Action = (...args: any[]) => Promise<ExitStatus>;

/** By the names of their commands. */
export type Actions = Readonly<Record<string, Action | undefined>>;

const FILE = 'a sketch, or - for standard input';
const FILES = 'sketches, folders of them, or - for standard input';

const AFTERWORD = `
Examples:
  gcs check plate.gcs
  gcs solve plate.gcs --set width=120
  gcs complete plate.gcs --fixed --write
  gcs render plate.gcs -o plate.dxf

Exit status: 0 no errors, 1 errors in a sketch, 2 the call itself failed.`;

export function createProgram(finish: (status: ExitStatus) => void, loaded: Actions): Command {
  const program = new Command('gcs')
    .description('Checks, solves, completes and draws geometric sketches (.gcs files).')
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (message, write) => write(message.replace(/^error:/, 'gcs:')) })
    .showHelpAfterError('Add --help to see what can be given.')
    .addHelpText('after', AFTERWORD);

  const command = (name: string, description: string, load: () => Promise<{ default: Action }>): Command =>
    program
      .command(name)
      .description(description)
      .action(async (...args) => finish(await (loaded[name] ?? (await load()).default)(...args)));

  const analysing = (...args: Parameters<typeof command>): Command =>
    command(...args)
      .option('--set <name=value>', 'give a parameter another value; may be repeated', addOverride)
      .option('--strict', 'let warnings count as errors in the exit status');

  const json = new Option('--json', 'print one line of JSON for each file');

  analysing('check', 'say what is redundant, in conflict or still loose', () => import('./commands/check'))
    .argument('<file...>', FILES)
    .addOption(
      new Option('--format <format>', 'github prints annotations for a pull request')
        .choices(['text', 'github'])
        .conflicts('json'),
    )
    .option('--watch', 'check again whenever a file is saved')
    .addOption(json);

  analysing('solve', 'print the solved positions and the measurements', () => import('./commands/solve'))
    .argument('<file>', FILE)
    .option('--all', 'list every solution, not only the one nearest to the drawing')
    .addOption(
      new Option('--limit <n>', 'list at most so many (default: 10,000)').argParser(wholeNumber).implies({ all: true }),
    )
    .addOption(
      new Option('--prove', 'search for up to a minute for a proof that the list is whole').implies({ all: true }),
    )
    .addOption(json);

  analysing('range', 'say how far each value can go before the figure flips or fails', () => import('./commands/range'))
    .argument('<file>', FILE)
    .addOption(json);

  analysing('trace', 'print one sweep of a mechanism as CSV', () => import('./commands/trace'))
    .argument('<file>', FILE)
    .argument('[point...]', 'the points whose positions are wanted')
    .option('--drive <link>', 'the link or the measure that drives (default: a crank, if there is one)')
    .option('-o, --output <file>', 'the file to write (default: standard output)');

  analysing('complete', 'add the constraints that make a sketch rigid', () => import('./commands/complete'))
    .argument('<file>', FILE)
    .option('--fixed', 'also hold it in place')
    .addOption(
      new Option('--only <step>', 'add just the relations that the drawing shows, or just dimensions').choices([
        'relations',
        'dimensions',
      ]),
    )
    .option('--tidy', 'allow round values and right angles that move the drawing a little')
    .option('--write', 'change the file in place')
    .addOption(json);

  analysing('plan', 'print the order of construction, and how the parts move', () => import('./commands/plan'))
    .argument('<file>', FILE)
    .addOption(json);

  analysing('explain', 'show why a line is dependent, or the rigid parts', () => import('./commands/explain'))
    .argument('<file>', FILE)
    .argument('[line]', 'the number of a line, from 1', wholeNumber)
    .addOption(json);

  analysing('render', 'draw a sketch as SVG or DXF', () => import('./commands/render'))
    .argument('<file>', FILE)
    .option('-o, --output <file>', 'the file to write, whose ending chooses the format (default: standard output)')
    .addOption(new Option('--format <format>', 'the format, whatever the ending').choices(['svg', 'dxf']))
    .option('--watch', 'draw again whenever a file is saved')
    .addOption(new Option('--cut', 'the outline alone, at true size, as closed contours').conflicts('theme'))
    .addOption(
      new Option('--theme <theme>', 'the colours of an SVG').choices([
        'light',
        'dark',
        'high-contrast',
        'high-contrast-light',
      ]),
    );

  command(
    'import',
    'turn a DXF, or sketches from FreeCAD, Onshape or SolveSpace, into .gcs files',
    () => import('./commands/import'),
  )
    .argument(
      '<file>',
      'a .dxf, FreeCAD .FCStd, Onshape feature JSON or SolveSpace .slvs file, or - for standard input',
    )
    .requiredOption('-o, --output <folder>', 'where to write one .gcs file for each sketch')
    .option('--complete', 'also add the relations and dimensions that fix each sketch')
    .option('--force', 'replace files that are already there')
    .addOption(json);

  analysing('export', 'write a FreeCAD document with the sketch and its constraints', () => import('./commands/export'))
    .argument('<file>', FILE)
    .requiredOption('-o, --output <file>', 'the .FCStd file to write')
    .addOption(json);

  command('format', 'print sketches in the standard form, keeping their comments', () => import('./commands/format'))
    .argument('<file...>', FILES)
    .option('--write', 'change the files in place')
    .addOption(new Option('--check', 'only list the files that would change, and fail if any would').conflicts('write'))
    .addOption(json);

  command('lsp', 'run the language server, for any editor', () => import('./commands/lsp'))
    .option('--stdio', 'talk over standard input and output (the only way)')
    .addOption(new Option('--clientProcessId <pid>').hideHelp());

  return program;
}

function addOverride(assignment: string, earlier: ReadonlyMap<string, string> = new Map()): Map<string, string> {
  const [, name, value] = /^\s*([^=\s]+)\s*=\s*(\S.*)$/.exec(assignment) ?? [];
  if (!name) throw new InvalidArgumentError('Write it like width=80.');
  return new Map([...earlier, [name, value]]);
}

function wholeNumber(text: string): number {
  if (!/^0*[1-9]\d{0,14}$/.test(text)) throw new InvalidArgumentError('It must be a whole number, 1 or more.');
  return Number(text);
}
