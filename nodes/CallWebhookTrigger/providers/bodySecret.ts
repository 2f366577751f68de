import { dig, isObject, textOf } from '../../shared/values';
import type { Provider } from '../Provider';
import { plainSecretVerifier } from '../verify';
import { headerSecret } from './headerSecret';

export const bodySecret: Provider = {
	...headerSecret,
	verifier: ({ body }, { text }) => plainSecretVerifier(textOf(dig(body, text('bodyKey')))),
	// The secret must reach neither the store nor an execution.
	bodies: ({ body }, { text }) => [
		Object.fromEntries(
			Object.entries(isObject(body) ? body : {}).filter(([key]) => key !== text('bodyKey')),
		),
	],
};
