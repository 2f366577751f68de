import type { ICredentialDataDecryptedObject } from 'n8n-workflow';
import { invalid } from '../../Failure';
import { n8nEnvSetting } from '../internals/installation';

function queueSetting(name: string): string {
	return n8nEnvSetting(`QUEUE_BULL_REDIS_${name}`);
}

function isOn(name: string, fallback = false): boolean {
	const value = queueSetting(name).toLowerCase();
	return value ? ['true', '1'].includes(value) : fallback;
}

/**
 * `n8nRedis` returns the Redis of n8n's own queue in the form of a credential. Every worker is sure
 * to share that server.
 */
export function n8nRedis(): ICredentialDataDecryptedObject {
	if (queueSetting('CLUSTER_NODES')) {
		throw invalid(
			'STORE_NOT_SUPPORTED',
			"n8n's queue is on a Redis cluster, which cannot be the store. Set Store to Redis, with a credential for a single server.",
		);
	}
	return {
		host: queueSetting('HOST') || 'localhost',
		port: Number(queueSetting('PORT') || 6379),
		database: Number(queueSetting('DB')),
		user: queueSetting('USERNAME'),
		password: queueSetting('PASSWORD'),
		ssl: isOn('TLS'),
		serverName: queueSetting('TLS_SERVERNAME'),
		disableTlsVerification: !isOn('TLS_VALIDATE_CERTIFICATE', true),
	};
}
