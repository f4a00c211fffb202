import type { Unread } from '../../instrument/typed-number';
import { dismiss, notify } from '../../state/notices';

const TOPIC = 'a typed value';

/** Gives the value that was read in a field, or warns that there is none. An emptied field needs no warning. */
export function valueOrWarning(label: string, text: string, read: number | Unread | null): number | null {
  if (typeof read === 'number') {
    dismiss(TOPIC);
    return read;
  }
  const message = `${label} was not changed: “${text.trim()}” ${read?.reason ?? 'could not be read'}.`;
  if (text.trim() !== '') notify({ kind: 'warning', topic: TOPIC, message });
  return null;
}
