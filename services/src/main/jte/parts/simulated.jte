@param boolean simulated
@if(simulated)<span class="tag">simulated</span>@endif
