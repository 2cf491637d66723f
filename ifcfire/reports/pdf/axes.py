from ifcfire.reports.axes import PlanAxes, plan_axes

__all__ = ["PlanAxes", "plan_axes"]
