// The scenario of Table 1 and the questions of Table 5 (Ferré, Hermann and Ducassé, 2011), with the names of the demo data.
export const GENEALOGY = 'http://example.org/genealogy#';

export const TABLE_1 =
  'a person and birth : (year : (1601 or 1649) and place : (?X and in England)) and father : birth : place : not ?X';

export const TABLE_1_STEPS = [
  { kind: 'AND', feature: 'a person' },
  { kind: 'AND', feature: 'birth : year : 1601' },
  { kind: 'FOCUS', focus: 3 },
  { kind: 'CROSS', feature: 'place : ?' },
  { kind: 'NAME' },
  { kind: 'AND', feature: 'in England' },
  { kind: 'FOCUS', focus: 5 },
  { kind: 'OR' },
  { kind: 'AND', feature: '1649' },
  { kind: 'FOCUS', focus: 1 },
  { kind: 'CROSS', feature: 'father : birth : place : ?' },
  { kind: 'NOT' },
  { kind: 'AND', feature: '?X' },
  { kind: 'FOCUS', focus: 0 },
];

export const TABLE_5 = [
  'a person',
  'a man',
  'a person and birth : place : ?',
  'a woman and firstname : "Mary"',
  'birth : place : Saltmere',
  'a man and birth : year : 1679',
  'spouse with Edmund_Thornbury',
  'a woman and mother : (Alice_Penhallow or Judith_Larkspur)',
  'a man and father : spouse with Alice_Penhallow',
  'a man and birth : (year : 1600 .. 1799 and not place : in Norfolk)',
  'a man and spouse with (a woman and birth : year : 1708)',
  'a man and spouse with (a woman and birth : place : (Thornwick or Saltmere))',
  'a woman and mother : death : place : not Ashby_Hall',
  'birth : place : place of birth of Josiah_Thornbury',
  'death : year : year of birth of Josiah_Thornbury',
  'a person and birth : place : in ?X and death : place : in ?X',
  'a person and firstname : ?X and parent : firstname : ?X',
  'a person and birth : year : ?X and spouse with birth : year : ?X',
];
