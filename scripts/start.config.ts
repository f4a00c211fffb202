// The dev server as `npm start` runs it.
import { mergeConfig, type Plugin } from 'vite';
import config from '../vite.config';

const FAILED_START = /^Error: spawn .* E[A-Z]+$/m;

/** Vite logs a stack trace where it cannot start a browser, which is no fault on a server or in a container. */
const withoutBrowser: Plugin = {
  name: 'without-browser',
  configResolved({ logger }) {
    const logError = logger.error.bind(logger);
    logger.error = (message, options) =>
      FAILED_START.test(message) && !options?.error
        ? logger.info('  No browser could be started; open the address yourself.')
        : logError(message, options);
  },
};

export default mergeConfig(config, { plugins: [withoutBrowser] });
