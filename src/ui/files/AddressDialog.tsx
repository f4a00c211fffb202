import { useEffect, useId, useState, type JSX } from 'react';
import { parseAddress, splitQuery } from '../../state/links/address';
import { useOffer, type Offer } from '../../state/links/offer';
import { forgetQuery, openLink } from '../../state/links/open-link';
import { closeDialog } from '../../state/view';
import { Button, Dialog } from '../controls';
import './address.css';

function Question({ address, isInQuery }: Offer): JSX.Element {
  const [written, setWritten] = useState(isInQuery ? splitQuery(address).address : address);
  const url = parseAddress(written, location.href);
  const answerId = useId();
  useEffect(() => (isInQuery ? forgetQuery : undefined), [isInQuery]);

  return (
    <Dialog title={isInQuery ? 'Open this link?' : 'Open an address'} onClose={closeDialog}>
      <form
        className="address-form"
        onSubmit={(event) => {
          event.preventDefault();
          if (!url) return;
          closeDialog();
          void openLink(url);
        }}
      >
        <label className="field">
          <span className="field-label">Address</span>
          <input
            className="text-field"
            inputMode="url"
            autoCapitalize="off"
            autoComplete="off"
            spellCheck={false}
            placeholder="https://example.org/piano/piano.sfz"
            aria-describedby={answerId}
            data-autofocus={isInQuery ? undefined : true}
            value={written}
            onChange={(event) => setWritten(event.target.value)}
          />
        </label>
        <div id={answerId} className="address-host" aria-live="polite">
          {url ? (
            <>
              <p>
                Opening it contacts <strong>{url.host}</strong>
              </p>
              <p className="hint">No cookies are sent. Your own work stays in the library.</p>
            </>
          ) : (
            <p className="hint">
              {written.trim() === ''
                ? 'An SFZ, a DecentSampler preset, a SoundFont, a zip, a .multum file or an audio file.'
                : 'Only an http or https address can be opened.'}
            </p>
          )}
        </div>
        <div className="row">
          {/* A key that was meant for something else must not answer yes. */}
          <Button data-autofocus={isInQuery || undefined} onClick={closeDialog}>
            Cancel
          </Button>
          <Button type="submit" variant="primary" disabled={!url}>
            Open
          </Button>
        </div>
      </form>
    </Dialog>
  );
}

/** Shows the host of an address, and asks. Nothing is fetched before the answer. */
export default function AddressDialog(): JSX.Element {
  const offer = useOffer((state) => state.offer);
  return <Question key={offer.address} {...offer} />;
}
