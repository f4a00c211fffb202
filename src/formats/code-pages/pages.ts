// What the names of sounds look like in each code page.

/** The letters beyond ASCII that names in one language have. */
export interface Language {
  /** In lower case. */
  frequent: string;
  others?: RegExp;
  /** For Chinese, Japanese and Korean: the first bytes of the characters that the standard counts as common. */
  commonRows?: [first: number, last: number];
  isLatin?: boolean;
}

export interface CodePage {
  encoding: string;
  languages: Language[];
  /** How much less often it is met than the most usual, in bits. */
  rarityBits: number;
}

const latin = (...alphabets: string[]): Language[] =>
  alphabets.map((frequent) => ({ frequent, others: /\p{sc=Latin}/u, isLatin: true }));

const WESTERN = latin(
  'äöüß',
  'éèêàâçîôûùëïœ',
  'áéíóúñü',
  'ãõáéíóúâêôç',
  'àèéìòù',
  'åäöé',
  'æøåé',
  'áðéíóúþæö',
);
const CENTRAL = latin('ąćęłńóśźż', 'áčďéěíňřšťúůýž', 'áéíóöőúüű', 'čćđšž', 'ăâîşţ');
const TURKISH = latin('çğıİöşü');
const CYRILLIC = [{ frequent: 'оеаинтсрвлкмдпубгяыь', others: /[а-яёіїєґ]/u }];
const GREEK = [{ frequent: 'αοιετσνηυρπκμλςάέίόή', others: /\p{sc=Greek}/u }];
const HEBREW = [{ frequent: 'יוהלרתמאבנשםפקס', others: /[א-ת]/u }];
const ARABIC = [{ frequent: 'اليمونرتبةعدسق', others: /\p{sc=Arabic}/u }];
const THAI = [{ frequent: 'านรอกเงมยลวดทสตะปีิั่้', others: /\p{sc=Thai}/u }];

const KANA = String.fromCharCode(...Array.from({ length: 188 }, (_, index) => 0x3041 + index));
/** Of instruments and of how they are played, in the forms of all three countries. */
const MUSICAL_HAN =
  '音声聲乐樂楽琴钢鋼鼓笛箫簫筝箏胡琵琶弦絃管号號锣鑼镲钟鐘铃鈴吉他贝貝斯提大中小高低长長短强強弱轻輕重' +
  '打击擊拍板木古太三味线線尺八和二人男女电電子色源效果采样樣本军軍底左右上下开開新风風';
const JAPANESE: Language[] = [
  { frequent: KANA + MUSICAL_HAN, commonRows: [0x88, 0x98], others: /[\p{sc=Han}ｦ-ﾟ]/u },
];
const chinese = (commonRows: [number, number]): Language[] => [
  { frequent: MUSICAL_HAN, commonRows, others: /\p{sc=Han}/u },
];
const KOREAN: Language[] = [
  {
    frequent:
      '가각간강개거경고공관구국그금기꽹과나내네노높느니낮다단대더도동드디라래러럼레로루르리린마메모목무문미' +
      '바반베보부북브비사상새샘서성세소수스시신심아악야약어에여연오올요용우운울원위유은을음의이인일자작장저' +
      '전정제조주중지진징첼치카코크키킥타탐터테토트티파페포프플피하한해햇현호화효',
    commonRows: [0xb0, 0xc8],
    others: /\p{sc=Hangul}/u,
  },
];

const page = (encoding: string, languages: Language[], rarityBits: number): CodePage => ({
  encoding,
  languages,
  rarityBits,
});

export const WINDOWS_WESTERN = page('windows-1252', WESTERN, 0);

/** Where two fit as well, the earlier is taken. */
export const CODE_PAGES: CodePage[] = [
  page('ibm437', WESTERN, 0),
  WINDOWS_WESTERN,
  page('ibm850', WESTERN, 0),
  page('shift_jis', JAPANESE, 0),
  page('gbk', chinese([0xb0, 0xd7]), 0),
  page('ibm866', CYRILLIC, 1),
  page('windows-1251', CYRILLIC, 1),
  page('euc-kr', KOREAN, 1),
  page('big5', chinese([0xa4, 0xc6]), 2),
  page('ibm852', CENTRAL, 2),
  page('windows-1250', CENTRAL, 2),
  page('ibm857', TURKISH, 4),
  page('windows-1254', TURKISH, 4),
  page('ibm737', GREEK, 5),
  page('windows-1253', GREEK, 5),
  page('macintosh', WESTERN, 5),
  page('windows-1255', HEBREW, 7),
  page('windows-1256', ARABIC, 7),
  page('windows-874', THAI, 7),
];
