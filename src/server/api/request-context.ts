import type { ExecutionResult } from 'graphql';
import type { Pace } from '../../runtime/pace.ts';
import type { Incoming } from '../http/messages.ts';

/** What the route tells Yoga's plugins of a request, and they tell it. */
export type RequestContext = {
  readonly incoming: Incoming;
  readonly pace: Pace;
  /** Set if the operation has run already, and Yoga only has to put its errors into words and a status. */
  result?: ExecutionResult;
  /** Filled in once the operation has run. */
  readonly outcome: {
    /** An answer with errors or a trace is for this request only. */
    isReusable: boolean;
    /** What is answered while the index loads is about to be outdated. */
    isProvisional: boolean;
  };
};
