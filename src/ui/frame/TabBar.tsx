import { Suspense, type JSX, type KeyboardEvent } from 'react';
import { showTab, useView } from '../../state/view';
import { Button } from '../controls';
import { TABS } from '../tabs';
import { ErrorBoundary } from './ErrorBoundary';
import { Indicators } from './Indicators';
import './tab-bar.css';
import { useIsPhone } from './use-is-phone';

function onTabKey(event: KeyboardEvent, index: number): void {
  const next = { ArrowLeft: index - 1, ArrowRight: (index + 1) % TABS.length, Home: 0, End: -1 }[event.key];
  const tab = next === undefined ? undefined : TABS.at(next);
  if (!tab) return;
  event.preventDefault();
  showTab(tab.id);
  document.getElementById(`tab-${tab.id}`)?.focus();
}

export function TabBar(): JSX.Element {
  const shown = useView((view) => view.tab);
  const isPhone = useIsPhone();
  return (
    <div className="tab-bar">
      <div role="tablist" aria-label="Panels">
        {TABS.map(({ id, label }, index) => (
          <button
            key={id}
            id={`tab-${id}`}
            type="button"
            role="tab"
            aria-selected={id === shown}
            aria-controls="tab-panel"
            tabIndex={id === shown ? 0 : -1}
            onClick={() => showTab(id)}
            onKeyDown={(event) => onTabKey(event, index)}
          >
            {label}
          </button>
        ))}
      </div>
      {!isPhone && <Indicators />}
    </div>
  );
}

function failure(message: string): JSX.Element {
  return (
    <div className="panel-failure display" role="alert">
      <p>This tab could not be shown. The instrument still plays.</p>
      <p className="hint">{message}</p>
      <Button onClick={() => location.reload()}>Reload the page</Button>
    </div>
  );
}

export function TabPanel(): JSX.Element {
  const shown = useView((view) => view.tab);
  const { id, Panel } = TABS.find((tab) => tab.id === shown) ?? TABS[0];
  return (
    <div key={id} id="tab-panel" className="tab-panel" role="tabpanel" aria-labelledby={`tab-${id}`}>
      <ErrorBoundary fallback={failure}>
        <Suspense fallback={<div aria-busy="true" />}>
          <Panel />
        </Suspense>
      </ErrorBoundary>
    </div>
  );
}
