import { startEmbedded } from '../support/engines/embedded.ts';
import { testQuestions } from './questions.ts';

testQuestions(startEmbedded);
