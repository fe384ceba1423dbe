import { callAt } from '#language';
import { formsOf, formText, openParameters, parameterText } from '../describe/forms';
import type { Feature } from '../feature';
import { markup } from '../markup';

export const signatureHelp: Feature = {
  capabilities: { signatureHelpProvider: { triggerCharacters: ['(', ','] } },
  register({ connection, sketches, client }) {
    connection.onSignatureHelp(async ({ textDocument, position }) => {
      const document = await sketches.read(textDocument.uri);
      const call = callAt(document.lines[position.line] ?? '', position.character);
      const forms = call ? formsOf(call, document) : [];
      if (!call || forms.length === 0) return null;

      const open = forms.map((form) => form.takes.indexOf(openParameters(form, call, document)[0]));
      const signatures = forms.map((form, index) => ({
        label: formText(form),
        documentation: markup(form.help, client.markdownIn.signature),
        parameters: form.takes.map((parameter) => ({ label: parameterText(parameter) })),
        activeParameter: open[index] < 0 ? call.argument : open[index],
      }));
      const fitting = open.findIndex((parameter) => parameter >= 0);
      const activeSignature = Math.max(fitting, 0);
      return { signatures, activeSignature, activeParameter: signatures[activeSignature].activeParameter };
    });
  },
};
