import { useRef, type ChangeEvent, type JSX } from 'react';
import { inputFiles, openFiles } from '../../state/open';
import { Button } from '../controls';

function openChosen({ target }: ChangeEvent<HTMLInputElement>): void {
  const files = inputFiles(target.files ?? []);
  // Otherwise choosing the same file again would be no change.
  target.value = '';
  if (files.length > 0) void openFiles(files);
}

/** Neither input has an `accept` list, because formats are told by content and not by name. */
export function OpenButtons(): JSX.Element {
  const files = useRef<HTMLInputElement>(null);
  const folder = useRef<HTMLInputElement>(null);
  return (
    <>
      <input ref={files} type="file" multiple hidden onChange={openChosen} />
      <input ref={folder} type="file" hidden onChange={openChosen} {...{ webkitdirectory: '' }} />
      <Button
        icon="open"
        title="Open audio, SFZ, SoundFont, zip, MIDI or .multum files"
        onClick={() => files.current?.click()}
      >
        Open
      </Button>
      <Button variant="quiet" icon="folder" label="Open a folder" onClick={() => folder.current?.click()} />
    </>
  );
}
