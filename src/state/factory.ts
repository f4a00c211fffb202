import { FACTORY_SOUNDS, type FactorySoundId } from '../instrument/factory-sounds';
import { loadPatch } from './open';
import { getHost } from './sampler';

export function loadFactorySound(id: FactorySoundId): Promise<boolean> {
  return loadPatch(`Making ${FACTORY_SOUNDS[id]}`, async (options) => ({
    patch: await (await getHost()).run('factorySound', { id }, options),
  }));
}
