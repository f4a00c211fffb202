import { findAgain } from '../../formats/find-again';
import type { InputFile } from '../../formats/input';
import type { FileOrigin } from '../../instrument/file-data';
import type { Patch } from '../../instrument/instrument';

/** Those of the wanted files, by id, that are among the files given. */
export const run = ({
  wanted,
  files,
}: {
  wanted: Record<string, FileOrigin>;
  files: InputFile[];
}): Promise<Patch['files']> => findAgain(wanted, files);
