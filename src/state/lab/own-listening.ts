// A demonstration borrows the listening settings. What is stored or saved must remain the user's own.
import { DEFAULT_LISTENING, type Listening } from '../../instrument/parameters';
import { useListening } from '../listening';

let setAside: Listening | null = null;

/** The settings as the user left them, whatever the lab is doing. */
export const ownListening = (): Listening => ({ ...(setAside ?? useListening.getState()), blind: false });

export function borrowListening(settings: Partial<Listening>): void {
  setAside = ownListening();
  useListening.setState({ ...DEFAULT_LISTENING, ...settings });
}

export function returnListening(): void {
  const own = ownListening();
  setAside = null;
  useListening.setState(own);
}
