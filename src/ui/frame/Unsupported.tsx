import type { JSX } from 'react';
import type { MissingFeature } from '../../state/support';

export function Unsupported({ missing }: { missing: MissingFeature[] }): JSX.Element {
  return (
    <main className="unsupported">
      <h1>Multum cannot play here</h1>
      <p>It is a sampler that runs in the browser, and this one does not give it:</p>
      <dl>
        {missing.map(({ name, remedy }) => (
          <div key={name} className="section">
            <dt>{name}</dt>
            <dd>{remedy}</dd>
          </div>
        ))}
      </dl>
      <p className="hint">Current versions of Chrome, Edge, Firefox and Safari have all that it needs.</p>
    </main>
  );
}
