@import dev.foamline.services.readmodel.views.SetupStep
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@param PageContext page
@param List<SetupStep> steps
!{SetupStep next = steps.stream().filter(step -> !step.done()).findFirst().orElse(null);}
<ol class="checklist card">
  @for(SetupStep step : steps)
    <li data-key="${step.id()}">
      @template.parts.badge(state = step.done() ? "done" : step.needed() ? "to-do" : "optional")
      <span>
        @if(step.page().startsWith("/settings") ? page.mayAdminister() : page.mayOperate())
          <a class="${step.equals(next) ? "button primary" : ""}" href="${step.page()}"><b>${step.title()}</b></a>
        @else
          <b>${step.title()}</b>
        @endif
        <small>${step.why()}</small>
      </span>
    </li>
  @endfor
</ol>
