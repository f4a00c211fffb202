import type { JSX } from 'react';
import { openFiles } from '../../state/open';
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
    </>
  );
}
