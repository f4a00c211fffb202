import './theme.css';
import { createRoot } from 'react-dom/client';
import { start } from '../state/start';
import { missingFeatures } from '../state/support';
import { App } from './App';
import { Unsupported } from './frame/Unsupported';

const missing = missingFeatures();
if (missing.length === 0) void start();

createRoot(document.getElementById('root') as HTMLElement).render(
  missing.length === 0 ? <App /> : <Unsupported missing={missing} />,
);
