import type { ExpressionString } from 'n8n-workflow';

export const [ALLOWED, LIMITED] = [0, 1];

const NAMES = {
	limit: ['Allowed', 'Limited'],
	pace: ['Done', 'Loop'],
	report: [''],
	salesforceQuota: ['Allowed', 'Limited'],
};

export const outputsExpression: ExpressionString = `={{ (${JSON.stringify(NAMES)})[$parameter.operation].map((displayName) => ({ type: "main", displayName })) }}`;
