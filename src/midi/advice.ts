// What to do when a browser gives no MIDI. Each has its own rules, and no feature test tells them apart.

const isFirefox = (): boolean => navigator.userAgent.includes('Firefox/');
const isLoopback = (): boolean => /^(.+\.)?localhost$|^127\.[\d.]+$|^\[::1\]$/.test(location.hostname);

export function adviceWithoutMidi(): string {
  const { userAgent, maxTouchPoints } = navigator;
  // An iPad calls itself a Mac.
  if (/iPhone|iPad/.test(userAgent) || (userAgent.includes('Macintosh') && maxTouchPoints > 1))
    return 'Browsers on an iPhone or iPad have no Web MIDI. Chrome, Edge and Firefox on a computer do.';
  if (userAgent.includes('Android')) return 'This browser has no Web MIDI. On Android, Chrome does.';
  if (isFirefox()) return 'This Firefox has no Web MIDI. Turn on dom.webmidi.enabled in about:config.';
  return 'This browser has no Web MIDI. Chrome, Edge and Firefox do.';
}

export function adviceOnRefusal(error: unknown): string {
  const name = error instanceof DOMException ? error.name : '';
  if (name !== 'NotAllowedError' && name !== 'SecurityError')
    return 'The browser could not start the system’s MIDI. Close other programs that use the device, and connect again.';
  if (!isFirefox())
    return 'MIDI access was denied. Allow MIDI devices in the site settings beside the address bar, and connect again.';
  // It gives the same error for no device and for a refusal.
  const consent = isLoopback() ? 'allow access' : 'accept the site permission add-on that it offers';
  return `Firefox refused MIDI, as it does without asking while it sees no device. Plug the device in, connect again, and ${consent}. If it still does not ask, restart Firefox with the device plugged in.`;
}
