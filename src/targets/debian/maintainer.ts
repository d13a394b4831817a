import { oneLine } from '../../support/text.js';
import type { RecipeContext } from '../types.js';

/** dpkg needs some maintainer, and lintian one with a real domain. */
export const placeholderMaintainer = 'Unnamed Maintainer <maintainer@example.org>';

/** `Name <mail>`: the one given, else from the variables that dch reads, else the default. */
export function maintainerOf(context: RecipeContext): string {
  return (
    asContact(context.maintainer) ??
    asContact(fromVariables(context)) ??
    asContact(context.defaultMaintainer()) ??
    placeholderMaintainer
  );
}

function fromVariables(context: RecipeContext): string | undefined {
  const { DEBFULLNAME, NAME, DEBEMAIL, EMAIL } = process.env;
  const mail = DEBEMAIL || EMAIL;
  if (!mail && !DEBFULLNAME) return undefined;
  const given = partsOf(mail ?? '');
  const name = DEBFULLNAME || given?.name || NAME || partsOf(context.defaultMaintainer() ?? '')?.name;
  const address = given?.address ?? (mail || partsOf(context.defaultMaintainer() ?? '')?.address);
  return address && `${name ?? address.split('@')[0]} <${address}>`;
}

function partsOf(contact: string): { name: string; address: string } | undefined {
  const [, name, address] = /^([^<>]+)<([^<>@\s$]+@[^<>@\s$]+)>$/.exec(oneLine(contact)) ?? [];
  return name && address ? { name: name.trim(), address } : undefined;
}

function asContact(text: string | undefined): string | undefined {
  const parts = partsOf(text ?? '');
  if (!parts) return undefined;
  const phrase = parts.name.replace(/["\\$]/g, '');
  // Unquoted, a comma would start a second maintainer.
  return `${/[,:;@]/.test(phrase) ? `"${phrase}"` : phrase} <${parts.address}>`;
}
