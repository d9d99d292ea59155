import { fetchOrigin } from './job.ts'

export default { fetch: fetchOrigin }
