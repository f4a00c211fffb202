import { useRef, type ComponentProps, type JSX } from 'react';
import { inputFiles, type InputFile } from '../../state/open';
import { Button } from '../controls';

interface FileButtonProps extends ComponentProps<typeof Button> {
  inputLabel?: string;
  takesFolder?: boolean;
  onFiles(files: InputFile[]): void;
}

/** It has no `accept` list, because formats are told by content and not by name. */
export function FileButton({ inputLabel, takesFolder, onFiles, ...button }: FileButtonProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...button} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        hidden
        aria-label={inputLabel}
        {...(takesFolder ? { webkitdirectory: true } : { multiple: true })}
        onChange={({ target }) => {
          const files = inputFiles(target.files ?? []);
          // Otherwise choosing the same file again would be no change.
          target.value = '';
          if (files.length > 0) onFiles(files);
        }}
      />
    </>
  );
}
