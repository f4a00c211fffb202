// Runs the parts that are named, or the usual ones: `npm run bench -- [PART…]`.
import { benchConverter } from './converter';
import { benchGarbage } from './garbage';
import { benchFirstVisit, benchLoading } from './loading';
import { benchMipMap } from './mip-map';
import { benchPaging } from './paging';
import { withBenchPage } from './support/bench-page';
import { benchEffects, benchOtherModes, benchPeers, benchScaling } from './voices';

const PARTS: Record<string, () => unknown> = {
  peers: () => withBenchPage(({ call }) => benchPeers(call)),
  converter: benchConverter,
  modes: () => withBenchPage(({ call }) => benchOtherModes(call)),
  scaling: () => withBenchPage(({ call }) => benchScaling(call)),
  effects: () => withBenchPage(({ call }) => benchEffects(call)),
  loading: () => withBenchPage(benchLoading),
  memory: benchPaging,
  garbage: () => withBenchPage(benchGarbage),
  'first-visit': benchFirstVisit,
  'mip-map': benchMipMap,
};
const USUAL = ['peers', 'converter'];

const asked = process.argv.slice(2);
const names = asked.length === 0 ? USUAL : asked.includes('all') ? Object.keys(PARTS) : asked;
if (!names.every((name) => Object.hasOwn(PARTS, name))) {
  console.error(`The parts are ${Object.keys(PARTS).join(', ')}, or all`);
  process.exit(2);
}
for (const name of names) {
  console.log(`\n# ${name}`);
  await PARTS[name]();
}
