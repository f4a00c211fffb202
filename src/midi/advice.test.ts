import { afterEach, expect, test, vi } from 'vitest';
import { adviceOnRefusal, adviceWithoutMidi } from './advice';

function visit(userAgent: string, hostname = 'example.org', maxTouchPoints = 0) {
  vi.stubGlobal('navigator', { userAgent, maxTouchPoints });
  vi.stubGlobal('location', { hostname });
}
afterEach(() => vi.unstubAllGlobals());

const FIREFOX = 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0';
const MAC =
  'Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/605.1.15 Version/18.0 Safari/605.1.15';
const refusal = (name: string) => adviceOnRefusal(new DOMException('', name));

test('Firefox needs a device first, and then an add-on, except on this computer’s own address', () => {
  visit(FIREFOX);
  expect(refusal('SecurityError')).toMatch(/Plug the device in.*add-on.*restart Firefox/);
  expect(refusal('SecurityError')).not.toContain('settings');
  for (const hostname of ['localhost', '127.0.0.1', '[::1]']) {
    visit(FIREFOX, hostname);
    expect(refusal('SecurityError')).toMatch(/Plug the device in, connect again, and allow access/);
  }
});

test('Chrome has a site setting, which does not help when the system fails', () => {
  visit('Mozilla/5.0 (Windows NT 10.0) Chrome/140.0.0.0 Safari/537.36');
  expect(refusal('NotAllowedError')).toContain('site settings');
  expect(refusal('InvalidStateError')).toContain('other programs');
});

test('another browser is named only where there is one that helps', () => {
  visit(MAC);
  expect(adviceWithoutMidi()).toContain('Chrome, Edge and Firefox do');
  visit(MAC, 'example.org', 5);
  expect(adviceWithoutMidi()).toContain('on a computer');
  visit('Mozilla/5.0 (Android 15; Mobile; rv:140.0) Gecko/140.0 Firefox/140.0');
  expect(adviceWithoutMidi()).toContain('On Android, Chrome does');
});
