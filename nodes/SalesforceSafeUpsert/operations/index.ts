import { backUp } from './call/backUp';
import { erase } from './call/erase';
import { find } from './call/find';
import { logCall } from './call/logCall';
import { move } from './call/move';
import { report } from './call/report';
import { restore } from './call/restore';
import { revokeLink } from './call/revokeLink';
import { saveCall } from './call/saveCall';
import { scoreDeal } from './call/scoreDeal';
import { undo } from './call/undo';
import { applyApproved } from './record/applyApproved';
import { upsert } from './record/upsert';

/** The first operation is the default, and so is the first of each resource. */
export const OPERATIONS = [
	upsert,
	find,
	logCall,
	applyApproved,
	saveCall,
	undo,
	move,
	revokeLink,
	erase,
	backUp,
	restore,
	report,
	scoreDeal,
];
