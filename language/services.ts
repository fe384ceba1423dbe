import {
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  type DefaultSharedCoreModuleContext,
  EmptyFileSystem,
  inject,
  type LangiumCoreServices,
  type Module,
  type PartialLangiumCoreServices,
} from 'langium';
import { GcsGeneratedModule, GcsGeneratedSharedModule } from './generated/module';
import { GcsScopeProvider } from './scoping/scope-provider';
import { GcsLexer, GcsTokenBuilder } from './syntax/lexer';

interface GcsAddedServices {
  parser: { Lexer: GcsLexer };
  references: { ScopeProvider: GcsScopeProvider };
}

export type GcsServices = LangiumCoreServices & GcsAddedServices;

const GcsModule: Module<GcsServices, PartialLangiumCoreServices & GcsAddedServices> = {
  parser: {
    TokenBuilder: () => new GcsTokenBuilder(),
    Lexer: (services) => new GcsLexer(services),
  },
  references: { ScopeProvider: (services) => new GcsScopeProvider(services) },
};

export function createGcsServices(context: DefaultSharedCoreModuleContext = EmptyFileSystem): GcsServices {
  const shared = inject(createDefaultSharedCoreModule(context), GcsGeneratedSharedModule);
  const services = inject(createDefaultCoreModule({ shared }), GcsGeneratedModule, GcsModule);
  shared.ServiceRegistry.register(services);
  return services;
}

/** The services that all readers share. Each is made when it is first asked for. */
export const services = createGcsServices();
