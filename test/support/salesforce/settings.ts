/** Most switches stand for a behaviour of real orgs that is reported both ways. */
export interface Settings {
	latencyMs: number;
	/** Added to the latency for each record in a write. */
	perRecordMs: number;
	dailyLimit: number;
	dailyUsed: number;
	canReadLimits: boolean;
	isSandbox: boolean;
	pageSize: number;
	rotateRefreshTokens: boolean;
	omitInstanceUrlOnRefresh: boolean;
	apiDisabled: boolean;
	unknownFieldFails: 'row' | 'request';
	wrongTypeFails: 'request' | 'row';
	duplicateKey: 'duplicateResult' | 'duplicateResut';
	/** Whether a duplicate rule's refusal names the matching records in a Collections reply too. */
	duplicateIdsInCollections: boolean;
	uiApiRefuses: string[];
}

export const defaultSettings = (): Settings => ({
	latencyMs: 0,
	perRecordMs: 0,
	dailyLimit: 100_000,
	dailyUsed: 0,
	canReadLimits: true,
	isSandbox: true,
	pageSize: 2000,
	rotateRefreshTokens: true,
	omitInstanceUrlOnRefresh: false,
	apiDisabled: false,
	unknownFieldFails: 'row',
	wrongTypeFails: 'request',
	duplicateKey: 'duplicateResult',
	duplicateIdsInCollections: false,
	uiApiRefuses: ['Task'],
});
