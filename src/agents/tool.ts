import { z } from 'zod';
import type { Api } from './api.ts';
import type { Section } from './text/sections.ts';

/** The parameters of the explorer's URL. */
export type ExplorerView = readonly (readonly [name: string, value: string])[];

export interface Answer {
  readonly sections: readonly Section[];
  /** What shows the same in the explorer. */
  readonly view: ExplorerView;
}

export interface Tool<Input extends z.ZodObject = z.ZodObject> {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly input: Input;
  run(api: Api, input: z.output<Input>): Promise<Answer>;
}

/** Only there to infer the type of the input. */
export const tool = <Input extends z.ZodObject>(definition: Tool<Input>): Tool<Input> => definition;

/** A list of texts. Assistants often send one text in place of a list of one, which is accepted. */
export const textList = (most: number) =>
  z.preprocess((value) => (typeof value === 'string' ? [value] : value), z.array(z.string()).max(most)).optional();
