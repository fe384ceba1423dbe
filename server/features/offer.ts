// Code lenses and quick fixes as the features make them, before they are put into LSP's types.
import type { Fix } from '#report';
import type { Command } from 'vscode-languageserver';

export interface Lens extends Command {
  readonly line: number;
}

/** A quick fix. One that is a command does its work only once it is chosen. */
export type QuickFix = Fix | Command;
