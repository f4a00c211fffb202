import { createSampler, type SampleMap, type Sampler } from 'multum';
import { useEffect, useState } from 'react';

interface SamplerState {
  sampler?: Sampler;
  error?: Error;
}

/** A sampler that lives as long as its component. Keep `samples` the same object, or it loads again. */
export function useSampler(context: AudioContext, samples: SampleMap): SamplerState {
  const [state, setState] = useState<SamplerState>({});

  useEffect(() => {
    // StrictMode cleans up and runs again before the first sampler has even started.
    let isCurrent = true;
    const starting = createSampler(context);
    starting
      .then(async (sampler) => {
        await sampler.load(samples);
        if (!isCurrent) return;
        sampler.connect(context.destination);
        setState({ sampler });
      })
      .catch((error: Error) => isCurrent && setState({ error }));

    return () => {
      isCurrent = false;
      setState({});
      starting.then((sampler) => sampler.dispose()).catch(() => {});
    };
  }, [context, samples]);

  return state;
}
