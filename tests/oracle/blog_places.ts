/** Where the example's responses, pages and events hold a type that has samples of its own. */
import { isInside, type Places } from "./nested.ts";

export const RESOURCES: Places = {
  AuthorResource: /^(?:AuthorController\w+\.data(?:\[\])?|PostResource\.author)$/,
  CommentResource:
    /^(?:CommentController(?:IndexResponse\.data\[\]|StoreResponse)|CommentResource\.replies\[\]|PostsShowProps\.comments\.data\[\]|CommentPosted\.comment)$/,
  ImageResource: /^ImageControllerStoreResponse\.data$/,
  PostResource: /^(?:PostController\w+Response|Posts\w+Props\.posts?)\.data(?:\[\])?$/,
  PublicationResource: /^(?:PublicationControllerIndexResponse\.data|AuthorResource\.publications)\[\]$/,
  SubscriptionResource: /^(?:AccountControllerSubscriptionResponse|DashboardProps\.billing\.current)\.subscription$/,
  TagResource: /^(?:TagController\w+\.data(?:\[\])?|PostResource\.tags\[\]|PostsIndexProps\.tags\.data\[\])$/,
};

/** The subjects `models` and `data` cover these. */
const MODELS_AND_DATA: Places = {
  Post: /^(?:ArchiveControllerIndexResponse\.data\[\]|PostRevised\.post)$/,
  PostData: /^(?:ArchiveControllerCard(?:Response|sResponse\.data\[\])|PostsShowProps\.card)$/,
  Tag: /^ArchiveControllerStreamResponse\.data\[\]$/,
  User: /^AccountControllerShowResponse$|Props\.auth\.user$/,
};

export const isCoveredElsewhere = isInside({ ...RESOURCES, ...MODELS_AND_DATA });
