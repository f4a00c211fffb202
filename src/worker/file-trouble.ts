/** What is wrong with a file that was fine when it was opened. */
export interface FileTrouble {
  fileId: string;
  message: string;
}

type Tell = (trouble: FileTrouble) => void;

/** Passes on only the first trouble with each file, and the same words only once. */
export function namingOnce(tell: Tell): Tell {
  const told = new Set<string>();
  return (trouble) => {
    const isNew = !told.has(trouble.fileId) && !told.has(trouble.message);
    told.add(trouble.fileId).add(trouble.message);
    if (isNew) tell(trouble);
  };
}
