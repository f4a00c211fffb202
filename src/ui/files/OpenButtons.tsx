import type { JSX } from 'react';
import { offerLink } from '../../state/links/offer';
import { openFiles } from '../../state/open';
import { Button } from '../controls';
import { FileButton } from './FileButton';

export function OpenButtons(): JSX.Element {
  return (
    <>
      <FileButton
        icon="open"
        title="Open audio, SFZ, SoundFont, DecentSampler, zip, MIDI or .multum files"
        onFiles={openFiles}
      >
        Open
      </FileButton>
      <FileButton variant="quiet" icon="folder" label="Open a folder" takesFolder onFiles={openFiles} />
      <Button
        variant="quiet"
        className="address-button"
        icon="link"
        label="Open an address"
        aria-haspopup="dialog"
        onClick={() => offerLink('')}
      />
    </>
  );
}
