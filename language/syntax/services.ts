import {
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  DefaultTokenBuilder,
  EmptyFileSystem,
  type Grammar,
  inject,
  type LangiumCoreServices,
  type TokenBuilderOptions,
} from 'langium';
import { GcsTerminals } from '../generated/ast';
import { GcsGeneratedModule, GcsGeneratedSharedModule } from '../generated/module';

type Vocabulary = Extract<ReturnType<DefaultTokenBuilder['buildTokens']>, unknown[]>;

/** Makes every keyword that looks like a name a kind of ID, so that no word is reserved. */
class UnreservedKeywords extends DefaultTokenBuilder {
  override buildTokens(grammar: Grammar, options?: TokenBuilderOptions): Vocabulary {
    const tokens = super.buildTokens(grammar, options) as Vocabulary;
    const id = tokens.find(({ name }) => name === 'ID')!;
    for (const token of tokens) {
      if (token.name in GcsTerminals || !GcsTerminals.ID.test(token.name)) continue;
      token.CATEGORIES = [id];
      token.LONGER_ALT = id;
    }
    return tokens;
  }
}

let services: LangiumCoreServices | undefined;

/** Langium's services for the grammar, made on first use. */
export function gcsServices(): LangiumCoreServices {
  if (!services) {
    const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), GcsGeneratedSharedModule);
    services = inject(createDefaultCoreModule({ shared }), GcsGeneratedModule, {
      parser: { TokenBuilder: () => new UnreservedKeywords() },
    });
  }
  return services;
}
