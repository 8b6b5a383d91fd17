export {
  OperatorPlanResource,
  PlanResource,
  type PlanTerms,
  presentPlan,
  presentPlanToOperator,
} from './catalogue/plan.js';
export { Plans } from './catalogue/plans.js';
export { PlanSettings } from './plan.settings.js';
export { PlansModule } from './plans.module.js';
export { PriceList } from './price-list/price-list.js';
export { PriceResource, type Service, SERVICE_NAMES } from './price-list/services.js';
export { type AllowanceBook, Allowances } from './subscriptions/allowances.js';
export { Markups } from './subscriptions/markups.js';
export { PlanSubscriptions } from './subscriptions/plan-subscriptions.js';
export {
  includedSecondsIn,
  type PlanSubscription,
  PlanSubscriptionResource,
  presentPlanSubscription,
} from './subscriptions/subscription.js';
