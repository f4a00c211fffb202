import { useEffect, useState } from 'react';

type LayoutNavigator = Navigator & { keyboard?: { getLayoutMap(): Promise<Map<string, string>> } };

/** What is printed on a physical key, where the browser tells; otherwise the letter that is given. */
export function useKeyLetters(): (code: string, usLetter: string) => string {
  const [layout, setLayout] = useState<Map<string, string>>();
  useEffect(() => {
    // An embedding page may forbid the question.
    (navigator as LayoutNavigator).keyboard?.getLayoutMap().then(setLayout, () => {});
  }, []);
  return (code, usLetter) => layout?.get(code)?.toUpperCase() ?? usLetter;
}
