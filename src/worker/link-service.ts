export type { Failure, LinkService } from '../formats/remote/service';
