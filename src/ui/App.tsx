import { useEffect, type JSX } from 'react';
import { useListening } from '../state/listening';
import { useSampler } from '../state/sampler';
import { CompareStrip } from './compare/CompareStrip';
import { DropTarget } from './files/DropTarget';
import { Dialogs } from './frame/Dialogs';
import './frame/frame.css';
import { Notices } from './frame/Notices';
import { TabBar, TabPanel } from './frame/TabBar';
import { TopBar } from './frame/TopBar';
import { Unsupported } from './frame/Unsupported';
import { KeyBed } from './keyboard/KeyBed';
import { listenForSecondFingers } from './second-finger';
import { listenForShortcuts } from './shortcuts';

export function App(): JSX.Element {
  const failure = useSampler((state) => state.failure);
  const heard = useListening(({ blind, listenTo }) => (blind ? undefined : listenTo));
  useEffect(listenForShortcuts, []);
  useEffect(listenForSecondFingers, []);

  if (failure) return <Unsupported missing={[{ name: 'A working audio output', remedy: failure }]} />;
  return (
    <div className="app" data-heard={heard}>
      <TopBar />
      <main className="stage">
        <TabBar />
        <Notices />
        <TabPanel />
      </main>
      <footer className="deck">
        <CompareStrip />
        <KeyBed />
      </footer>
      <Dialogs />
      <DropTarget />
    </div>
  );
}
